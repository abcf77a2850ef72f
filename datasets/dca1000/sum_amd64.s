//go:build !purego

#include "textflag.h"

// A strip of 32 words is summed down all rows in Y0 to Y3, with the words at
// even and at odd places apart. Y14 holds the words 1, 0, 1, 0, …, and X13 the
// shift.

#define ADD(offset, even, odd) \
	VMOVDQU offset(AX), Y4; \
	VPSLLW X13, Y4, Y4; \
	VPMADDWD Y14, Y4, Y5; \
	VPSRAD $16, Y4, Y4; \
	VPADDD Y5, even, even; \
	VPADDD Y4, odd, odd

// STORE puts 16 sums back in order and adds them to those in memory.
#define STORE(low, high, even, odd) \
	VPUNPCKLDQ odd, even, Y4; \
	VPUNPCKHDQ odd, even, Y5; \
	VPERM2I128 $0x20, Y5, Y4, even; \
	VPERM2I128 $0x31, Y5, Y4, odd; \
	VPADDD low(DI), even, even; \
	VPADDD high(DI), odd, odd; \
	VMOVDQU even, low(DI); \
	VMOVDQU odd, high(DI)

// func addRowsAVX2(sums *int32, rows *byte, words, count, stride int, spare uint)
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-48
	MOVQ sums+0(FP), DI
	MOVQ rows+8(FP), SI
	MOVQ words+16(FP), CX
	MOVQ stride+32(FP), DX
	MOVQ spare+40(FP), AX
	VMOVQ AX, X13
	VPCMPEQD Y14, Y14, Y14
	VPSRLD $31, Y14, Y14

strip:
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	MOVQ SI, AX
	MOVQ count+24(FP), BX

row:
	ADD(0, Y0, Y1)
	ADD(32, Y2, Y3)
	ADDQ DX, AX
	DECQ BX
	JNZ row

	STORE(0, 32, Y0, Y1)
	STORE(64, 96, Y2, Y3)
	ADDQ $64, SI
	ADDQ $128, DI
	SUBQ $32, CX
	JNZ strip

	VZEROUPPER
	RET
