refrain_stage(refrain USES core PACKAGES zlib libbrotlidec)
