refrain_stage(refrain USES core encoding extract templates)
