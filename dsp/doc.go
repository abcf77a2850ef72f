// Package dsp holds the signal processing that turns radar samples into features: filters, resampling, spectra,
// wavelets, phase demodulation and range selection.
//
// Everything takes and returns plain slices. Frequencies and sample rates are in hertz, phases in radians. A function
// leaves its input alone and returns a new slice unless it says otherwise. Where a function names a SciPy, NumPy or
// PyWavelets counterpart, the tests hold it to that library's stored values.
package dsp
