unit_tests += {'align': ['align', 'kit', 'phase']}
