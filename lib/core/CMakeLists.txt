refrain_stage(refrain)
