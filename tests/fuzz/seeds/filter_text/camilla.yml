devices: {samplerate: 44100}
filters:
  a: {type: Biquad, parameters: {type: Peaking, freq: 900, gain: 4, bandwidth: 1}}
  b: {type: BiquadCombo, parameters: {type: LinkwitzRileyHighpass, freq: 80, order: 4}}
  c: {type: Biquad, parameters: {type: Free, a1: -0.5, a2: 0.1, b0: 1, b1: 0, b2: 0}}
  d: {type: Gain, parameters: {gain: 0.5, scale: linear}}
pipeline:
  - {type: Filter, channel: 0, names: [a, d]}
  - {type: Filter, channels: [0, 1], names: [b, c]}
