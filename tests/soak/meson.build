soak = executable('test_soak', 'test_soak.c', 'abuse.c', 'health.c', dependencies: [check_dep, host_dep])
test('soak', soak, suite: 'soak', kwargs: host_test)
