"""Finding when the vehicle warned. `onsets` is the entry point, and `lamp` handles light sensors and flags.

An auditory or haptic alert passes through these modules in turn: `decimation` lowers the sample rate, `spectrogram`
computes short-time spectra, `ridges` tracks their peaks, `bursts` describes each stretch of tone, and `trains` groups
bursts into alerts. `tone` runs those steps, and times the first burst with the prescribed filter in `band_pass`.

Where the alert's frequency is not given, `survey` lists each run's tones and `frequency` chooses among them.

`sound` measures an auditory alert once its onset is known: `notes` picks its tones, `baseband` follows each of them
over time, `fundamental` finds its pitch, and `rhythm` times its pulses.
"""
