soak = executable('test_soak', 'test_soak.c', 'abuse.c', 'probe.c', dependencies: [check_dep, host_dep])
test('soak', soak, suite: 'soak', kwargs: host_test)
