//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// AX counts the variables. Y12 holds each lane's best value and Y13 the AX at
// which it was met; Y14 holds AX, and Y15 its step.

DATA laneNumbers<>+0(SB)/8, $0
DATA laneNumbers<>+8(SB)/8, $1
DATA laneNumbers<>+16(SB)/8, $2
DATA laneNumbers<>+24(SB)/8, $3
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $32

#define BEGIN \
	MOVQ $4, AX; \
	VMOVQ AX, X15; \
	VPBROADCASTQ X15, Y15; \
	VPXOR Y14, Y14, Y14; \
	VPXOR Y13, Y13, Y13; \
	XORQ AX, AX

// INDICES reads four indices from SI into R10 to R13.
#define INDICES \
	MOVL (SI)(AX*4), R10; \
	MOVL 4(SI)(AX*4), R11; \
	MOVL 8(SI)(AX*4), R12; \
	MOVL 12(SI)(AX*4), R13

// GATHER reads row at those indices into y, whose lower half is x.
#define GATHER(row, x, y) \
	VMOVSS (row)(R10*4), x; \
	VINSERTPS $0x10, (row)(R11*4), x, x; \
	VINSERTPS $0x20, (row)(R12*4), x, x; \
	VINSERTPS $0x30, (row)(R13*4), x, x; \
	VCVTPS2PD x, y

// KEEP keeps the values of Y0 that beat their lanes' best, and moves on.
#define KEEP \
	VCMPPD $1, Y0, Y12, Y1; \
	VMAXPD Y12, Y0, Y12; \
	VBLENDVPD Y1, Y14, Y13, Y13; \
	VPADDQ Y15, Y14, Y14; \
	ADDQ $4, AX

#define END \
	VPADDQ laneNumbers<>(SB), Y13, Y13; \
	VMOVUPD Y12, laneBests_values(DI); \
	VMOVDQU Y13, laneBests_places(DI)

// func partnerAVX2(dst *laneBests, a *activeSet, up int, rowUp *float32, leastCurvature float64, n int) (violation float64)
TEXT ·partnerAVX2(SB), NOSPLIT, $0-56
	MOVQ a+8(FP), AX
	MOVQ activeSet_index(AX), SI
	MOVQ activeSet_gradient(AX), BX
	MOVQ activeSet_diagonal(AX), R8
	MOVQ activeSet_noFall(AX), R9
	MOVQ up+16(FP), AX
	VBROADCASTSD (BX)(AX*8), Y8
	VBROADCASTSD (R8)(AX*8), Y9
	MOVQ rowUp+24(FP), DX
	VBROADCASTSD leastCurvature+32(FP), Y10
	MOVQ n+40(FP), CX
	VXORPD Y7, Y7, Y7
	VXORPD Y11, Y11, Y11 // the violation
	VXORPD Y12, Y12, Y12
	BEGIN

four:
	// The curvature.
	INDICES
	GATHER(DX, X2, Y2)
	VADDPD Y2, Y2, Y2
	VADDPD (R8)(AX*8), Y9, Y3
	VSUBPD Y2, Y3, Y3
	VMAXPD Y3, Y10, Y3

	// The slope, and the gain where it is positive.
	VSUBPD (BX)(AX*8), Y8, Y0
	VSUBPD (R9)(AX*8), Y0, Y0
	VMAXPD Y7, Y0, Y0
	VMAXPD Y11, Y0, Y11
	VMULPD Y0, Y0, Y0
	VDIVPD Y3, Y0, Y0
	KEEP
	CMPQ AX, CX
	JNE  four

	MOVQ dst+0(FP), DI
	END
	VEXTRACTF128 $1, Y11, X0
	VMAXPD X11, X0, X0
	VPERMILPD $1, X0, X1
	VMAXSD X1, X0, X0
	VMOVSD X0, violation+48(FP)
	VZEROUPPER
	RET

// func descendAVX2(dst *laneBests, a *activeSet, delta float64, rowUp, rowDown *float32, lowest float64, n int)
TEXT ·descendAVX2(SB), NOSPLIT, $0-56
	MOVQ a+8(FP), AX
	MOVQ activeSet_index(AX), SI
	MOVQ activeSet_gradient(AX), BX
	MOVQ activeSet_noRise(AX), R9
	VBROADCASTSD delta+16(FP), Y8
	MOVQ rowUp+24(FP), DX
	MOVQ rowDown+32(FP), R8
	VBROADCASTSD lowest+40(FP), Y12
	MOVQ n+48(FP), CX
	BEGIN

four:
	INDICES
	GATHER(DX, X2, Y2)
	GATHER(R8, X3, Y3)
	VSUBPD Y3, Y2, Y2
	VMULPD Y8, Y2, Y2
	VMOVUPD (BX)(AX*8), Y0
	VSUBPD Y2, Y0, Y0
	VMOVUPD Y0, (BX)(AX*8)
	VSUBPD (R9)(AX*8), Y0, Y0
	KEEP
	CMPQ AX, CX
	JNE  four

	MOVQ dst+0(FP), DI
	END
	VZEROUPPER
	RET
