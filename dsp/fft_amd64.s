//go:build !purego

#include "textflag.h"

// A register holds two complex numbers. Y15 holds the sign bits of their
// imaginary parts.
#define SIGNS \
	VPCMPEQD Y15, Y15, Y15; \
	VPSLLQ $63, Y15, Y15; \
	VPSLLDQ $8, Y15, Y15

// TIMES multiplies z by a factor whose real and imaginary parts are each
// doubled in re and im. It overwrites Y14.
#define TIMES(re, im, z) \
	VPERMILPD $5, z, Y14; \
	VMULPD re, z, z; \
	VMULPD im, Y14, Y14; \
	VADDSUBPD Y14, z, z

// TIMESPAIR multiplies z by w. It overwrites Y12 to Y14.
#define TIMESPAIR(w, z) \
	VMOVDDUP w, Y12; \
	VPERMILPD $15, w, Y13; \
	TIMES(Y12, Y13, z)

// BUTTERFLY4 transforms four inputs, R8 bytes apart from SI on, into Y0 to Y3.
// R9 is 3·R8. It overwrites Y4 and Y5.
#define BUTTERFLY4 \
	VMOVUPD (SI), Y0; \
	VMOVUPD (SI)(R8*1), Y1; \
	VMOVUPD (SI)(R8*2), Y2; \
	VMOVUPD (SI)(R9*1), Y3; \
	VSUBPD Y2, Y0, Y4; \
	VSUBPD Y3, Y1, Y5; \
	VADDPD Y2, Y0, Y0; \
	VADDPD Y3, Y1, Y1; \
	VPERMILPD $5, Y5, Y5; \
	VXORPD Y15, Y5, Y5; \
	VSUBPD Y1, Y0, Y2; \
	VADDPD Y1, Y0, Y0; \
	VADDPD Y5, Y4, Y1; \
	VSUBPD Y5, Y4, Y3

// PASS takes y, x, w, m and s in DI, SI, DX, CX and BX. It leaves the bytes
// between a butterfly's outputs in BX, and between its inputs in R8.
#define PASS \
	SHLQ $4, BX; \
	MOVQ BX, R8; \
	IMULQ CX, R8

// func radix2AVX2(y, x, w *complex128, m, s int)
TEXT ·radix2AVX2(SB), NOSPLIT, $0-40
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ w+16(FP), DX
	MOVQ m+24(FP), CX
	MOVQ s+32(FP), BX
	PASS

butterfly:
	VBROADCASTSD (DX), Y6
	VBROADCASTSD 8(DX), Y7
	MOVQ BX, AX

two:
	VMOVUPD (SI), Y0
	VMOVUPD (SI)(R8*1), Y2
	VSUBPD Y2, Y0, Y1
	VADDPD Y2, Y0, Y0
	TIMES(Y6, Y7, Y1)
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, (DI)(BX*1)
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $32, AX
	JNZ  two

	ADDQ BX, DI
	ADDQ $16, DX
	DECQ CX
	JNZ  butterfly
	VZEROUPPER
	RET

// func radix4AVX2(y, x, w *complex128, m, s int)
TEXT ·radix4AVX2(SB), NOSPLIT, $0-40
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ w+16(FP), DX
	MOVQ m+24(FP), CX
	MOVQ s+32(FP), BX
	PASS
	LEAQ (R8)(R8*2), R9
	LEAQ (BX)(BX*2), R10
	SIGNS

butterfly:
	VBROADCASTSD (DX), Y6
	VBROADCASTSD 8(DX), Y7
	VBROADCASTSD 16(DX), Y8
	VBROADCASTSD 24(DX), Y9
	VBROADCASTSD 32(DX), Y10
	VBROADCASTSD 40(DX), Y11
	MOVQ BX, AX

two:
	BUTTERFLY4
	TIMES(Y6, Y7, Y1)
	TIMES(Y8, Y9, Y2)
	TIMES(Y10, Y11, Y3)
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, (DI)(BX*1)
	VMOVUPD Y2, (DI)(BX*2)
	VMOVUPD Y3, (DI)(R10*1)
	ADDQ $32, SI
	ADDQ $32, DI
	SUBQ $32, AX
	JNZ  two

	ADDQ R10, DI
	ADDQ $48, DX
	DECQ CX
	JNZ  butterfly
	VZEROUPPER
	RET

// TWIDDLE multiplies z by the factors of two neighbouring butterflies.
#define TWIDDLE(first, second, z) \
	VMOVUPD first(DX), X6; \
	VINSERTF128 $1, second(DX), Y6, Y6; \
	TIMESPAIR(Y6, z)

// func firstRadix4AVX2(y, x, w *complex128, m int)
TEXT ·firstRadix4AVX2(SB), NOSPLIT, $0-32
	MOVQ y+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ w+16(FP), DX
	MOVQ m+24(FP), CX
	MOVQ CX, R8
	SHLQ $4, R8
	LEAQ (R8)(R8*2), R9
	SIGNS

two:
	BUTTERFLY4
	TWIDDLE(0, 48, Y1)
	TWIDDLE(16, 64, Y2)
	TWIDDLE(32, 80, Y3)
	VPERM2F128 $0x20, Y1, Y0, Y4
	VPERM2F128 $0x20, Y3, Y2, Y5
	VPERM2F128 $0x31, Y1, Y0, Y6
	VPERM2F128 $0x31, Y3, Y2, Y7
	VMOVUPD Y4, (DI)
	VMOVUPD Y5, 32(DI)
	VMOVUPD Y6, 64(DI)
	VMOVUPD Y7, 96(DI)
	ADDQ $32, SI
	ADDQ $96, DX
	ADDQ $128, DI
	SUBQ $2, CX
	JNZ  two
	VZEROUPPER
	RET

// func multiplyAVX2(dst, a, b *complex128, n int)
TEXT ·multiplyAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ a+8(FP), SI
	MOVQ b+16(FP), DX
	MOVQ n+24(FP), CX

two:
	VMOVUPD (SI), Y0
	TIMESPAIR((DX), Y0)
	VMOVUPD Y0, (DI)
	ADDQ $32, SI
	ADDQ $32, DX
	ADDQ $32, DI
	SUBQ $2, CX
	JNZ  two
	VZEROUPPER
	RET

// func packAVX2(dst *complex128, frame, taper *float64, level float64, n int)
TEXT ·packAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ frame+8(FP), SI
	MOVQ taper+16(FP), DX
	VBROADCASTSD level+24(FP), Y1
	MOVQ n+32(FP), CX
	XORQ AX, AX

four:
	VMOVUPD (SI)(AX*8), Y0
	VSUBPD Y1, Y0, Y0
	VMULPD (DX)(AX*8), Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	ADDQ $4, AX
	CMPQ AX, CX
	JNE  four
	VZEROUPPER
	RET

// SQUARES sets z to the squared parts of a + b + root·(a - b), for two bins.
#define SQUARES(up, down, z) \
	VMOVUPD up(SI), Y2; \
	VPERMPD $0x4e, down(BX), Y3; \
	VXORPD Y15, Y3, Y3; \
	VSUBPD Y3, Y2, z; \
	VADDPD Y3, Y2, Y2; \
	TIMESPAIR(up(DX), z); \
	VADDPD Y2, z, z; \
	VMULPD z, z, z

// func unpackAVX2(power *float64, above, below, roots *complex128, n int)
TEXT ·unpackAVX2(SB), NOSPLIT, $0-40
	MOVQ power+0(FP), DI
	MOVQ above+8(FP), SI
	MOVQ below+16(FP), BX
	MOVQ roots+24(FP), DX
	MOVQ n+32(FP), CX
	MOVSD $(0.5), X4
	VBROADCASTSD X4, Y4
	SIGNS

four:
	SQUARES(0, -16, Y0)
	SQUARES(32, -48, Y1)
	VHADDPD Y1, Y0, Y0
	VPERMPD $0xd8, Y0, Y0
	VMULPD Y4, Y0, Y0
	VMOVUPD Y0, (DI)
	ADDQ $64, SI
	SUBQ $64, BX
	ADDQ $64, DX
	ADDQ $32, DI
	SUBQ $4, CX
	JNZ  four
	VZEROUPPER
	RET
