"""Write the WAV files here with libsndfile. Run it in this folder."""

import numpy as np
import soundfile

samples = np.array([[0, 0.5], [-1, 0.25], [0.75, -0.125]])
for container, subtype, endian in [
    ("WAV", "PCM_U8", "FILE"),
    ("WAV", "PCM_16", "FILE"),
    ("WAV", "PCM_24", "BIG"),
    ("WAV", "FLOAT", "FILE"),
    ("WAV", "ULAW", "FILE"),
    ("WAVEX", "PCM_24", "FILE"),
    ("WAVEX", "DOUBLE", "FILE"),
    ("RF64", "PCM_32", "FILE"),
]:
    soundfile.write(f"{container}-{subtype}.wav".lower(), samples, 500, subtype, endian, container)
