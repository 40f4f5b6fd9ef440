refrain_stage(refrain USES core PACKAGES gumbo)
