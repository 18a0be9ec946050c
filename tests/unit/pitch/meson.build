unit_tests += {'pitch': ['controls', 'sound']}
