refrain_stage(refrain USES core html reading records)
