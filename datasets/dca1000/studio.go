package dca1000

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/bits"
	"strconv"
	"strings"
)

// A studioDevice is the part of mmWave Studio's .json that shapes a capture.
type studioDevice struct {
	RF struct {
		Waveform string `json:"waveformType"`
		Channels struct {
			Receivers mask `json:"rxChannelEn"`
		} `json:"rlChanCfg_t"`
		Output struct {
			Format *struct {
				Bits   float64 `json:"b2AdcBits"`
				Format float64 `json:"b2AdcOutFmt"`
			} `json:"fmt"`
		} `json:"rlAdcOutCfg_t"`
		Profiles []struct {
			Profile profile `json:"rlProfileCfg_t"`
		} `json:"rlProfiles"`
		Chirps []struct {
			Run chirpRun `json:"rlChirpCfg_t"`
		} `json:"rlChirps"`
		Frame struct {
			First  float64 `json:"chirpStartIdx"`
			Last   float64 `json:"chirpEndIdx"`
			Loops  float64 `json:"numLoops"`
			Frames float64 `json:"numFrames"`
			Period float64 `json:"framePeriodicity_msec"`
		} `json:"rlFrameCfg_t"`
	} `json:"rfConfig"`
	Capture struct {
		Format *struct {
			Swap  float64 `json:"iqSwapSel"`
			Apart float64 `json:"chInterleave"`
		} `json:"rlDevDataFmtCfg_t"`
		Path struct {
			Content mask `json:"transferFmtPkt0"`
		} `json:"rlDevDataPathCfg_t"`
		Lanes struct {
			Enabled mask `json:"laneEn"`
		} `json:"rlDevLaneEnable_t"`
	} `json:"rawDataCaptureConfig"`
}

// A mask is a value such as "0xF" or 15.
type mask uint32

func (m mask) count() int { return bits.OnesCount32(uint32(m)) }

func (m *mask) UnmarshalJSON(text []byte) error {
	n, err := strconv.ParseUint(strings.Trim(string(text), `"`), 0, 32)
	if err != nil {
		return fmt.Errorf("%.20q is not a mask of bits", text)
	}
	*m = mask(n)
	return nil
}

func parseStudio(text []byte) (c Config, err error) {
	var file struct {
		Devices  []studioDevice  `json:"mmWaveDevices"`
		Recorder json.RawMessage `json:"DCA1000Config"`
	}
	if err := json.Unmarshal(text, &file); err != nil {
		return c, fmt.Errorf("not mmWave Studio's .json: %w", err)
	}
	if file.Devices == nil && file.Recorder != nil {
		return c, errors.New("this .json sets up the recorder, and not the radar; the radar's is the .cfg or the .mmwave.json")
	}
	if len(file.Devices) != 1 {
		return c, fmt.Errorf("mmWave Studio's .json should list one device under mmWaveDevices, not %d", len(file.Devices))
	}
	rf, capture := file.Devices[0].RF, file.Devices[0].Capture
	if strings.HasPrefix(rf.Waveform, "advanced") || strings.HasPrefix(rf.Waveform, "continuous") {
		return c, fmt.Errorf("only plain frames can be read, not the waveform %.40q", rf.Waveform)
	}
	if rf.Output.Format == nil || capture.Format == nil {
		return c, errors.New("the .json lacks rlAdcOutCfg_t or rlDevDataFmtCfg_t, which give the order of the words")
	}
	if content := capture.Path.Content & 0x3f; content > 1 {
		return c, fmt.Errorf("transferFmtPkt0 is %#x, so the capture holds more than ADC samples: chirp parameters lie among them; record it with ADC_ONLY", uint32(content))
	}
	c.Layout = Layout{Receivers: rf.Channels.Receivers.count(), Lanes: 2, QFirst: capture.Format.Swap == 1}
	// Only the four-lane devices interleave their receivers, each on a lane of its
	// own, and their captures keep four lanes however many are enabled.
	if lanes := capture.Lanes.Enabled.count(); lanes == 4 || capture.Format.Apart == 0 && (lanes != 2 || c.Layout.Receivers <= 2) {
		c.Layout.Lanes = 4
	}
	c.setConverter(rf.Output.Format.Bits, rf.Output.Format.Format)
	var profiles []profile
	for _, p := range rf.Profiles {
		profiles = append(profiles, p.Profile)
	}
	var chirps []chirpRun
	for _, chirp := range rf.Chirps {
		chirps = append(chirps, chirp.Run)
	}
	frame := rf.Frame
	err = cmp.Or(c.setProfile(usedProfiles(profiles, chirps, frame.First, frame.Last)), c.setFrame(frame.First, frame.Last, frame.Loops, frame.Frames, frame.Period))
	return c, err
}
