finals_module(methods USES model score search mip)
