unit_tests += {'pitch': ['controls', 'guitar', 'sound', 'voice']}
