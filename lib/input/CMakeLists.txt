refrain_stage(refrain USES core extract templates write PACKAGES zlib libbrotlidec)
