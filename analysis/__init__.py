"""From recordings to verdicts, with numpy and scipy alone. The folders, in the order that data takes:

core        units, signals, channels, recordings, limits, settings and results
alerts      when the vehicle warned
rules       what procedures are built from: instants, checks, metrics and pass rules
procedures  the NCAP and FMVSS 127 tests, declared with those rules
judging     one run, from its recording to its result
scoring     many runs, from their results to the verdict of a test
readers     loggers' files, channel maps, run sheets and run logs
simulator   simulated runs, with and without faults
figures     plots
records     JSON, exports and evidence bundles

Each folder imports only from those above it. Programs and notebooks should use the `headway` package.
"""

from analysis import moved

# Stored with every result. Raise it whenever a change can alter a number, a verdict or a survey.
VERSION = "4"

moved.install()
