unit_tests += {'align': ['align']}
