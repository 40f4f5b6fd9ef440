refrain_stage(refrain USES core PACKAGES icu-uc uchardet)
