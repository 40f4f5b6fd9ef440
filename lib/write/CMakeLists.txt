refrain_stage(refrain USES core)
