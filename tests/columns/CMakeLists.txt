refrain_test(refrain::refrain)
