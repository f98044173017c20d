# Which part of an EN 10168 JSON certificate fills which dossier field.
# docs/certificates.md explains the keys. Patterns are regular expressions, in any letter case.
format: 1
title: EN 10168
version: {at: RefSchemaUrl, pattern: 'en10168[^/]*/v?(\d{1,4}\.\d{1,4}\.\d{1,4})', from: 0.0.2, to: 0.5.0}

designations:
  steel.grade: Certificate.ProductDescription.B02.SteelDesignation

inspections: {at: Certificate.Inspection, heat: C00, remarks: [SupplementaryInformation]}

composition:
  at: ChemicalComposition
  group: chemistry
  symbols: [C, Si, Mn, P, S, Cr, Cu, Mo, Ni, V]
  possible: &share {unit: "%", at_least: 0 %, at_most: 100 %}
  # Early certificates write 0.15 % as 0.0015. Steel has at most about 2.1 % of carbon, so a
  # greater number than this is no fraction.
  percent_above: {C: 0.021}

units:
  'HB[WS]? ?[\d.,]+/[\d.,/]+|Brinell': HB

tests:
  tensile.rim:
    at: TensileTest
    conditions:
      - &rim
        what: the place
        in: [C01]
        is: &rim_words '(wheel )?rim|(rad)?kranz|jante|wieniec|wie[nń]c[au]'
        not: &inner_words 'web|plate|hub|(rad)?(steg|scheibe|nabe)|toile|moyeu|tarcz[ay]|piast[ay]'
      - &ambient
        what: the temperature
        in: [C03]
        from: 10 °C
        to: 35 °C
        optional: yes
        # An inspection has one temperature. Beside an impact test, it is that test's.
        unless: NotchedBarImpactTest
    fields:
      tensile.rim.yield:
        at: C11
        possible: &stress {unit: MPa, at_least: 50 MPa, at_most: 3000 MPa}
        conditions:
          - what: the property
            in: [TensileTest.C11.Property]
            is: 'ReH|Rp ?0[.,]?2'
            not: 'Rt ?[\d.,]+|Rp ?(1|1[.,]0|0[.,]5)|Rm'
            optional: yes
      tensile.rim.strength: &strength {at: C12, possible: *stress}
      tensile.rim.elongation: &elongation
        at: C13
        possible: *share
        conditions:
          - what: the gauge length
            in: [TensileTest.C13.Property]
            is: 'A ?5'
            not: 'A ?(4|10|11[.,]3|25|50|80|100|200) ?(mm|d)?|Agt?|Z'
            optional: yes
  tensile.web:
    at: TensileTest
    conditions:
      - what: the place
        in: [C01]
        is: '(wheel )?web|(rad)?(steg|scheibe)|toile|tarcz[ay]'
        not: 'rim|hub|(rad)?(kranz|nabe)|jante|moyeu|wieniec|wie[nń]c[au]|piast[ay]'
      - *ambient
    fields:
      tensile.web.strength: *strength
      tensile.web.elongation: *elongation

  impact.KU:
    at: NotchedBarImpactTest
    conditions:
      - what: the notch
        in: &notches [NotchedBarImpactTest.C40, NotchedBarImpactTest.C42, NotchedBarImpactTest.C43]
        is: &u_notch '((Charpy|ISO)[- ]?)?(K?U[25]?|U[- ]?(notch|Kerbe?))'
        not: &v_notch '((Charpy|ISO)[- ]?)?(K?V[28]?|CVN|V[- ]?(notch|Kerbe?))'
      - what: the temperature
        in: &temperatures
          - C03
          - NotchedBarImpactTest.C40
          - NotchedBarImpactTest.C42
          - NotchedBarImpactTest.C43
          - NotchedBarImpactTest.SupplementaryInformation
        from: 20 °C
        to: 20 °C
      - &full_size {what: the width, in: [NotchedBarImpactTest.C41], from: 10 mm, to: 10 mm, optional: yes}
      - &not_inner {what: the place, in: [C01], is: *rim_words, not: *inner_words, optional: yes}
    fields:
      impact.KU: &energies {at: C42, list: yes, possible: {unit: J, at_least: 0 J, at_most: 1000 J}}
  impact.KV:
    at: NotchedBarImpactTest
    conditions:
      - {what: the notch, in: *notches, is: *v_notch, not: *u_notch}
      - what: the temperature
        in: *temperatures
        from: -20 °C
        to: -20 °C
        not: 'RT|room|ambiente?|ambiante|Raumtemp\w*|pokojow\w+|otoczenia'
      - *full_size
      - *not_inner
    fields:
      impact.KV: *energies

  hardness.rim:
    at: HardnessTest
    conditions:
      - *rim
      - &brinell
        what: the method
        in: [HardnessTest.C30]
        is: 'Brinell|HB[WS]?\d*|6506'
        not: 'Vickers|Rockwell|Leeb|Shore|HV\d*|HR[ABC]|HLD?|650[78]'
        optional: yes
    fields:
      hardness.rim:
        <<: &hardness {at: C31, unit_in: C30, possible: {unit: HB, at_least: 20 HB, at_most: 1000 HB}}
        list: yes
  hardness.wear_limit:
    at: HardnessTest
    conditions:
      - {what: the place, in: [C01], is: '(rim,? )?wear limit', not: 'hub|transition|point A'}
      - *brinell
    fields:
      hardness.wear_limit: *hardness
  hardness.transition:
    at: HardnessTest
    conditions:
      - {what: the place, in: [C01], is: '(rim[-/ ]web )?transition|point A', not: 'hub|wear limit'}
      - *brinell
    fields:
      hardness.transition: *hardness
