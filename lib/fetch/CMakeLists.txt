refrain_stage(refrain_fetch USES core url extract templates input PACKAGES libcurl libpsl)
