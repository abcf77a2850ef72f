//go:build !purego

#include "textflag.h"

// With t = −rate·x·log₂e, k the nearest integer and r = t − k, the result is
// 2^k times Taylor's series of 2^r. That is good to 3e-10 in float64, and so to
// the last place of a float32.

// (ln 2)^i / i!
DATA series<>+0(SB)/8, $1.0
DATA series<>+8(SB)/8, $0.6931471805599453
DATA series<>+16(SB)/8, $0.2402265069591007
DATA series<>+24(SB)/8, $0.055504108664821576
DATA series<>+32(SB)/8, $0.009618129107628477
DATA series<>+40(SB)/8, $0.0013333558146428441
DATA series<>+48(SB)/8, $0.00015403530393381606
DATA series<>+56(SB)/8, $1.5252733804059838e-05
DATA series<>+64(SB)/8, $1.3215486790144305e-06
GLOBL series<>(SB), RODATA|NOPTR, $72

DATA minusLog2E<>(SB)/8, $-1.4426950408889634
GLOBL minusLog2E<>(SB), RODATA|NOPTR, $8

// A power of two that is zero as a float32.
DATA lowest<>(SB)/8, $-200.0
GLOBL lowest<>(SB), RODATA|NOPTR, $8

// Adding 1.5·2^52 + 1023 rounds t, and leaves the exponent field of 2^k in the
// lowest bits.
DATA rounder<>(SB)/8, $6755399441056767.0
GLOBL rounder<>(SB), RODATA|NOPTR, $8

// SPLIT reads four values and finds their r and 2^k. A NaN stays one in r.
#define SPLIT(offset, r, power) \
	VCVTPS2PD offset(DI), r; \
	VMULPD Y8, r, r; \
	VMAXPD r, Y9, r; \
	VADDPD Y10, r, power; \
	VSUBPD Y10, power, Y6; \
	VSUBPD Y6, r, r; \
	VPSLLQ $52, power, power

#define TERM(offset) \
	VBROADCASTSD series<>+offset(SB), Y6; \
	VFMADD213PD Y6, Y0, Y4; \
	VFMADD213PD Y6, Y1, Y5

// func decayAVX2(x *float32, rate float64, n int)
TEXT ·decayAVX2(SB), NOSPLIT, $0-24
	MOVQ x+0(FP), DI
	VBROADCASTSD rate+8(FP), Y8
	MOVQ n+16(FP), CX
	VBROADCASTSD minusLog2E<>(SB), Y6
	VMULPD Y6, Y8, Y8
	VBROADCASTSD lowest<>(SB), Y9
	VBROADCASTSD rounder<>(SB), Y10

eight:
	SPLIT(0, Y0, Y2)
	SPLIT(16, Y1, Y3)
	VBROADCASTSD series<>+64(SB), Y4
	VMOVAPD Y4, Y5
	TERM(56)
	TERM(48)
	TERM(40)
	TERM(32)
	TERM(24)
	TERM(16)
	TERM(8)
	TERM(0)
	VMULPD Y2, Y4, Y4
	VMULPD Y3, Y5, Y5
	VCVTPD2PSY Y4, X4
	VCVTPD2PSY Y5, X5
	VMOVUPS X4, (DI)
	VMOVUPS X5, 16(DI)
	ADDQ $32, DI
	SUBQ $8, CX
	JNZ  eight
	VZEROUPPER
	RET
