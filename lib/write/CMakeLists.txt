refrain_stage(refrain USES core PACKAGES libutf8proc)
