refrain_test(refrain::repeats)
refrain_fuzzers(refrain::repeats)
