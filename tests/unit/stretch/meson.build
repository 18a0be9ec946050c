unit_tests += {'stretch': ['live']}
