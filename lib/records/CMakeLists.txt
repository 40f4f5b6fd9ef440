refrain_stage(refrain USES repeats core html reading)
