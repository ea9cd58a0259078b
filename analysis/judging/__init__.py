"""One run, from its recording to its result: is the data whole and believable, and what does it show?"""
