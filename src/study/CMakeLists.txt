find_library(FINALS_XGBOOST_LIBRARY xgboost REQUIRED)
finals_module(study USES model read score methods write LIBRARIES "${FINALS_XGBOOST_LIBRARY}")
