unit_tests += {
  'tune' : [ 'correction', 'harmony', 'scale', 'sound' ]
}
