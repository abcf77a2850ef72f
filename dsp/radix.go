package dsp

// Each function here is one Stockham pass. With m = len(x)/(radix·s) butterflies, it sets
//
//	y[(radix·p+k)·s + q] = w(p, k) · Σ_j x[(p+j·m)·s + q]·exp(-2πi·jk/radix)
//
// for p < m, k < radix and q < s, where w(p, 0) = 1 and the other factors are read from w in order.

// timesMinusI returns -i·z.
func timesMinusI(z complex128) complex128 { return complex(imag(z), -real(z)) }

func radix2Portable(y, x, w []complex128, s int) {
	n := len(x) / 2
	for p, w1 := range w {
		x0, x1 := x[p*s:][:s], x[p*s+n:][:s]
		y0, y1 := y[2*p*s:][:s], y[(2*p+1)*s:][:s]
		for q, a := range x0 {
			b := x1[q]
			y0[q], y1[q] = a+b, (a-b)*w1
		}
	}
}

func radix3(y, x, w []complex128, s int) {
	const sin = 0.86602540378443864676 // of 2π/3
	n := len(x) / 3
	for p := range len(w) / 2 {
		w1, w2 := w[2*p], w[2*p+1]
		x0, x1, x2 := x[p*s:][:s], x[p*s+n:][:s], x[p*s+2*n:][:s]
		y0, y1, y2 := y[3*p*s:][:s], y[(3*p+1)*s:][:s], y[(3*p+2)*s:][:s]
		for q, a := range x0 {
			sum, odd := x1[q]+x2[q], timesMinusI(scale(x1[q]-x2[q], sin))
			even := a - scale(sum, 0.5)
			y0[q] = a + sum
			y1[q] = (even + odd) * w1
			y2[q] = (even - odd) * w2
		}
	}
}

func radix4Portable(y, x, w []complex128, s int) {
	n := len(x) / 4
	if s == 1 { // runs of one value would not repay slicing
		x0, x1, x2, x3 := x[:n], x[n:][:n], x[2*n:][:n], x[3*n:][:n]
		for p, a := range x0 {
			b, c, d := x1[p], x2[p], x3[p]
			out, t := (*[4]complex128)(y[4*p:]), (*[3]complex128)(w[3*p:])
			even, odd := a-c, timesMinusI(b-d)
			a, b = a+c, b+d
			out[0] = a + b
			out[1] = (even + odd) * t[0]
			out[2] = (a - b) * t[1]
			out[3] = (even - odd) * t[2]
		}
		return
	}
	for p := range len(w) / 3 {
		t := (*[3]complex128)(w[3*p:])
		x0, x1, x2, x3 := x[p*s:][:s], x[p*s+n:][:s], x[p*s+2*n:][:s], x[p*s+3*n:][:s]
		y0, y1, y2, y3 := y[4*p*s:][:s], y[(4*p+1)*s:][:s], y[(4*p+2)*s:][:s], y[(4*p+3)*s:][:s]
		for q, a := range x0 {
			b, c, d := x1[q], x2[q], x3[q]
			even, odd := a-c, timesMinusI(b-d)
			a, b = a+c, b+d
			y0[q] = a + b
			y1[q] = (even + odd) * t[0]
			y2[q] = (a - b) * t[1]
			y3[q] = (even - odd) * t[2]
		}
	}
}

func radix5(y, x, w []complex128, s int) {
	const (
		cos1, sin1 = 0.30901699437494742410, 0.95105651629515357212  // of 2π/5
		cos2, sin2 = -0.80901699437494742410, 0.58778525229247312917 // of 4π/5
	)
	n := len(x) / 5
	for p := range len(w) / 4 {
		t := (*[4]complex128)(w[4*p:])
		in, out := x[p*s:], y[5*p*s:]
		for q, a := range in[:s] {
			b, c, d, e := in[q+n], in[q+2*n], in[q+3*n], in[q+4*n]
			sum1, sum2, diff1, diff2 := b+e, c+d, timesMinusI(b-e), timesMinusI(c-d)
			out[q] = a + sum1 + sum2
			even, odd := a+scale(sum1, cos1)+scale(sum2, cos2), scale(diff1, sin1)+scale(diff2, sin2)
			out[q+s] = (even + odd) * t[0]
			out[q+4*s] = (even - odd) * t[3]
			even, odd = a+scale(sum1, cos2)+scale(sum2, cos1), scale(diff1, sin2)-scale(diff2, sin1)
			out[q+2*s] = (even + odd) * t[1]
			out[q+3*s] = (even - odd) * t[2]
		}
	}
}
