refrain_stage(refrain USES core html reading records ranking columns extract PACKAGES nlohmann_json)
