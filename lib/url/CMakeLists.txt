refrain_stage(refrain USES core PACKAGES liburiparser icu-uc)
