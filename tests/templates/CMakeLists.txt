refrain_test(refrain::refrain)
refrain_fuzzers(refrain::refrain)
