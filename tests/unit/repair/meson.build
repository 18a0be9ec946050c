unit_tests += {'repair': ['clicks', 'clipping', 'stream', 'toeplitz']}
