unit_tests += {'analyzer': ['spectrum', 'tuner']}
