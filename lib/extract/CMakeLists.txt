refrain_stage(refrain USES repeats core encoding url html reading records ranking columns locate paging)
