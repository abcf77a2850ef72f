//go:build !purego

#include "textflag.h"

// Y0 to Y7 hold the sums of a panel's 64 points, and Y8 one feature of the query.

#define CLEAR \
	VXORPS Y0, Y0, Y0; \
	VXORPS Y1, Y1, Y1; \
	VXORPS Y2, Y2, Y2; \
	VXORPS Y3, Y3, Y3; \
	VXORPS Y4, Y4, Y4; \
	VXORPS Y5, Y5, Y5; \
	VXORPS Y6, Y6, Y6; \
	VXORPS Y7, Y7, Y7

#define STORE \
	VMOVUPS Y0, 0(DI); \
	VMOVUPS Y1, 32(DI); \
	VMOVUPS Y2, 64(DI); \
	VMOVUPS Y3, 96(DI); \
	VMOVUPS Y4, 128(DI); \
	VMOVUPS Y5, 160(DI); \
	VMOVUPS Y6, 192(DI); \
	VMOVUPS Y7, 224(DI)

#define DOT(offset, sum) \
	VFMADD231PS offset(SI), Y8, sum

#define DISTANCE(offset, sum) \
	VSUBPS offset(SI), Y8, Y9; \
	VFMADD231PS Y9, Y9, sum

// func dotsAVX2(dst *[lanes]float32, panel, q *float32, features int)
TEXT ·dotsAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ panel+8(FP), SI
	MOVQ q+16(FP), DX
	MOVQ features+24(FP), CX
	CLEAR

feature:
	VBROADCASTSS (DX), Y8
	DOT(0, Y0)
	DOT(32, Y1)
	DOT(64, Y2)
	DOT(96, Y3)
	DOT(128, Y4)
	DOT(160, Y5)
	DOT(192, Y6)
	DOT(224, Y7)
	ADDQ $256, SI
	ADDQ $4, DX
	DECQ CX
	JNZ  feature
	STORE
	VZEROUPPER
	RET

// func distancesAVX2(dst *[lanes]float32, panel, q *float32, features int)
TEXT ·distancesAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ panel+8(FP), SI
	MOVQ q+16(FP), DX
	MOVQ features+24(FP), CX
	CLEAR

feature:
	VBROADCASTSS (DX), Y8
	DISTANCE(0, Y0)
	DISTANCE(32, Y1)
	DISTANCE(64, Y2)
	DISTANCE(96, Y3)
	DISTANCE(128, Y4)
	DISTANCE(160, Y5)
	DISTANCE(192, Y6)
	DISTANCE(224, Y7)
	ADDQ $256, SI
	ADDQ $4, DX
	DECQ CX
	JNZ  feature
	STORE
	VZEROUPPER
	RET

// func addScaledAVX2(dst *float64, a float64, x *float32, n int)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	VBROADCASTSD a+8(FP), Y0
	MOVQ x+16(FP), SI
	MOVQ n+24(FP), CX

eight:
	VCVTPS2PD (SI), Y1
	VCVTPS2PD 16(SI), Y2
	VFMADD213PD (DI), Y0, Y1
	VFMADD213PD 32(DI), Y0, Y2
	VMOVUPD Y1, (DI)
	VMOVUPD Y2, 32(DI)
	ADDQ $32, SI
	ADDQ $64, DI
	SUBQ $8, CX
	JNZ  eight
	VZEROUPPER
	RET
