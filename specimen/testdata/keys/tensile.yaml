beam:
  span: 6000
  width: 300
  depth: 600
  concrete: {fc: 30}
  bars: [{area: 1500, at: 550, fy: 500, fu: 600}]
  stirrups: {ratio: 0.004, fy: 500, fu: 550}
  web_bars: {ratio: 0.002, fy: 500, fu: 550}
plates: {thickness: 6, top: 200, depth: 350, fy: 355, fu: 490}
bolts: {rows: [300, 450], spacing: 200, law: {stiffness: 20000}}
loads: four-point
