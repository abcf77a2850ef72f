package file

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"
)

// A foreignFormat is a common format that is not read.
type foreignFormat struct {
	name, advice string
	marks        string // with which its files start, parted by bars
	endings      string // of their names, where no mark is long enough to trust
}

const (
	asCSV    = "save its table as CSV"
	asArrays = "save its arrays with numpy.savez"
	asWAV    = "convert it to WAV, as by ffmpeg -i FILE new.wav"
	unpack   = "unpack it, and name a recording in it"
	asFloats = "read it with numpy.fromfile, and save it as .npy, with I and Q as complex numbers"
)

const hdf5Mark = "\x89HDF\r\n"

var foreignFormats = []foreignFormat{
	{"an HDF5 file", "read its arrays with h5py, and " + asArrays, hdf5Mark, ".h5 .hdf5 .nwb .snirf"},
	{"a NetCDF file", asArrays, "CDF\x01|CDF\x02|CDF\x05", ".nc"},
	{"a Python pickle", "load it in Python, and " + asArrays, "", ".pkl .pickle .p .joblib .pt .pth"},
	{"a Parquet file", asCSV, "PAR1", ".parquet"},
	{"an Arrow or Feather file", asCSV, "ARROW1|FEA1", ".feather .arrow"},
	{"an R data file", asCSV, "", ".rds .rdata .rda"},
	{"an SQLite database", asCSV, "SQLite format 3", ""},
	{"a spreadsheet", asCSV, "\xd0\xcf\x11\xe0", ".xls .xlsx .xlsm .ods .numbers"},
	{"a LabVIEW TDMS file", "read it with npTDMS, and " + asCSV, "TDSm", ".tdms"},
	{"an AcqKnowledge file", "export it as MAT, EDF or text", "", ".acq"},
	{"a LabChart file", "export it as MAT or text", "CFWB", ".adicht .adidat .adibin"},
	{"a Spike2 file", "export it as MAT, EDF or text", "", ".smr .smrx"},
	{"a Vernier file", "export it as CSV", "", ".gambl .ambl"},
	{"an XDF file", "read it with pyxdf, and " + asArrays, "XDF:", ".xdf"},
	{"a GDF file", "convert it to EDF", "GDF 1|GDF 2", ".gdf"},
	{"a FIF file", "export it as EDF with MNE", "", ".fif"},
	{"a DICOM file", "read its waveform with pydicom, and " + asArrays, "", ".dcm"},
	{"a ROS bag", "export its topic as CSV", "#ROSBAG|\x89MCAP", ".bag .mcap"},
	{"a capture of network packets", "write the payloads of the DCA1000's data port end to end into a .bin", "\xd4\xc3\xb2\xa1|\x4d\x3c\xb2\xa1|\n\r\r\n", ".pcap .pcapng"},
	{"a software radio's bare samples", asFloats, "", ".sigmf-data .cfile .cf32 .fc32 .cs16 .sc16 .cs8 .cu8 .iq"},
	{"a sound or video file", asWAV, "fLaC|OggS", ".flac .ogg .opus .mp3 .m4a .aac .wma .aif .aiff .caf .w64 .mp4 .mov .avi .mkv"},
	{"a picture or a document", "name the file with the samples", "\x89PNG|%PDF-|GIF8", ".png .jpg .jpeg .pdf .fig .docx"},
	{"an archive", unpack, "7z\xbc\xaf|Rar!|\xfd7zXZ|\x28\xb5\x2f\xfd|BZh91AY", ".7z .rar .xz .zst .bz2 .tar .tgz"},
}

// What TI's demos start each packet on their serial port with, and TI's SDK each
// header that it puts among the samples.
const (
	demoMagic   = "\x02\x01\x04\x03\x06\x05\x08\x07"
	headerMagic = "\xdc\x0a\xda\x0c\xdc\x0a\xda\x0c"
)

// refuseForeign names the format of s, if it is a common one that is not read.
func refuseForeign(s *source) error {
	if bytes.Contains(s.head, []byte(demoMagic)) {
		return errors.New("this is the UART output of a TI demo (packets of TLVs), which cannot be read; " +
			"record ADC samples with a DCA1000, or parse the packets and save the chest's phase as CSV")
	}
	if bytes.HasPrefix(s.head, []byte(hdf5Mark)) && bytes.Contains(s.head, []byte("session_config")) {
		return errors.New("an HDF5 file of Acconeer's, which cannot be read; with h5py, take x = f['sessions/session_0/group_0/entry_0/result/frame'][()], " +
			"and save x['real'] + 1j*x['imag'] with numpy.save")
	}
	text := isText(s.head)
	for _, f := range foreignFormats {
		marked := slices.ContainsFunc(strings.Split(f.marks, "|"), func(mark string) bool {
			return mark != "" && bytes.HasPrefix(s.head, []byte(mark)) && (!text || !utf8.ValidString(mark)) // a column may be named PAR1
		})
		if marked || !text && slices.Contains(strings.Fields(f.endings), filepath.Ext(s.name())) {
			return fmt.Errorf("%s, which cannot be read; %s", f.name, f.advice)
		}
	}
	return nil
}

// refuseAsCapture says what a headerless file holds, if that is plainly not a converter's words.
func refuseAsCapture(head []byte) error {
	if bytes.Contains(head, []byte(headerMagic)) {
		return errors.New("the capture holds LVDS headers among its samples; record it with lvdsStreamCfg -1 0 1 0")
	}
	le := binary.LittleEndian
	if !slices.ContainsFunc(words(head), func(w float64) bool { return w < 0 || w >= 1<<14 }) {
		return nil // negative samples of 14 bits would pass for floats near 1
	}
	for _, width := range []int{4, 8} {
		var usual, other int
		for at := 0; at+width <= len(head); at += width {
			x := float64(math.Float32frombits(le.Uint32(head[at:])))
			if width == 8 {
				x = math.Float64frombits(le.Uint64(head[at:]))
			}
			if x = math.Abs(x); x > 1e-12 && x < 1e12 {
				usual++
			} else if x != 0 {
				other++
			}
		}
		if usual > 64+100*other { // a converter's small numbers make floats near 0 or infinity
			return fmt.Errorf("the file holds bare floats, and not the 16-bit words of a DCA1000 capture; %s", asFloats)
		}
	}
	return nil
}
