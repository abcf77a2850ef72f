//go:build !purego

#include "textflag.h"

// func stagesAVX2(x *float64, lanes *[7][4]float64, lag, n int)
TEXT ·stagesAVX2(SB), NOSPLIT, $0-32
	MOVQ x+0(FP), SI
	MOVQ lanes+8(FP), DI
	MOVQ lag+16(FP), BX
	MOVQ n+24(FP), CX
	SHLQ $3, BX
	LEAQ (BX)(BX*2), DX
	VMOVUPD (DI), Y8      // b0
	VMOVUPD 32(DI), Y9    // b1
	VMOVUPD 64(DI), Y10   // b2
	VMOVUPD 96(DI), Y11   // a1
	VMOVUPD 128(DI), Y12  // a2
	VMOVUPD 160(DI), Y6   // u
	VMOVUPD 192(DI), Y7   // v

sample:
	VMOVSD (SI)(DX*1), X0
	VMOVHPD (SI)(BX*2), X0, X0
	VMOVSD (SI)(BX*1), X1
	VMOVHPD (SI), X1, X1
	VINSERTF128 $1, X1, Y0, Y0

	// y = b0·x + u
	VMULPD Y8, Y0, Y1
	VADDPD Y6, Y1, Y1

	// u = b1·x + v - a1·y
	VMULPD Y9, Y0, Y2
	VADDPD Y7, Y2, Y2
	VMULPD Y11, Y1, Y3
	VSUBPD Y3, Y2, Y6

	// v = b2·x - a2·y
	VMULPD Y10, Y0, Y2
	VMULPD Y12, Y1, Y3
	VSUBPD Y3, Y2, Y7

	VEXTRACTF128 $1, Y1, X2
	VMOVSD X1, (SI)(DX*1)
	VMOVHPD X1, (SI)(BX*2)
	VMOVSD X2, (SI)(BX*1)
	VMOVHPD X2, (SI)
	ADDQ $8, SI
	DECQ CX
	JNZ  sample

	VMOVUPD Y6, 160(DI)
	VMOVUPD Y7, 192(DI)
	VZEROUPPER
	RET
