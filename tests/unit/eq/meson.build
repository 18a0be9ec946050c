unit_tests += {'eq': ['curves', 'free_curve', 'listening', 'stream']}
