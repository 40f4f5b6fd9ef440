refrain_stage(refrain USES core html reading records ranking columns locate paging extract)
