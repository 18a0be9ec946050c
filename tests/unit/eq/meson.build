unit_tests += {'eq': ['curves', 'stream']}
