unit_tests += {'denoise': ['adaptive', 'profile', 'sound', 'tones']}
