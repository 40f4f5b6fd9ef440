refrain_test(refrain::refrain PkgConfig::refrain_zlib)
refrain_fuzzers(refrain::refrain)
