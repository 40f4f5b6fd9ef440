refrain_stage(refrain USES core url html reading PACKAGES libutf8proc)
