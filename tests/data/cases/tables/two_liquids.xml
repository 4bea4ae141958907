<?xml version="1.0" encoding="UTF-8"?>
<!-- The values are made up. -->
<DataReport>
  <Compound><RegNum><nOrgNum>1</nOrgNum></RegNum><sCommonName>methanol</sCommonName></Compound>
  <Compound><RegNum><nOrgNum>2</nOrgNum></RegNum><sCommonName>hexane</sCommonName></Compound>
  <PureOrMixtureData>
    <Component><RegNum><nOrgNum>1</nOrgNum></RegNum></Component><Component><RegNum><nOrgNum>2</nOrgNum></RegNum></Component>
    <Property><nPropNumber>1</nPropNumber>
      <Property-MethodID><PropertyGroup><CompositionAtPhaseEquilibrium><ePropName>Mole fraction</ePropName></CompositionAtPhaseEquilibrium></PropertyGroup><RegNum><nOrgNum>1</nOrgNum></RegNum></Property-MethodID>
      <PropPhaseID><ePropPhase>Liquid mixture 1</ePropPhase></PropPhaseID><ePresentation>Direct value, X</ePresentation>
    </Property>
    <PhaseID><ePhase>Liquid mixture 1</ePhase></PhaseID><PhaseID><ePhase>Liquid mixture 2</ePhase></PhaseID>
    <Constraint><nConstraintNumber>1</nConstraintNumber><ConstraintID><ConstraintType><ePressure>Pressure, kPa</ePressure></ConstraintType></ConstraintID><nConstraintValue>100</nConstraintValue></Constraint>
    <Variable><nVarNumber>1</nVarNumber><VariableID><VariableType><eTemperature>Temperature, K</eTemperature></VariableType></VariableID></Variable>
    <NumValues><VariableValue><nVarNumber>1</nVarNumber><nVarValue>290</nVarValue></VariableValue>
      <PropertyValue><nPropNumber>1</nPropNumber><nPropValue>0.2</nPropValue></PropertyValue></NumValues>
  </PureOrMixtureData>
  <PureOrMixtureData>
    <Component><RegNum><nOrgNum>1</nOrgNum></RegNum></Component><Component><RegNum><nOrgNum>2</nOrgNum></RegNum></Component>
    <Property><nPropNumber>1</nPropNumber>
      <Property-MethodID><PropertyGroup><CompositionAtPhaseEquilibrium><ePropName>Mole fraction</ePropName></CompositionAtPhaseEquilibrium></PropertyGroup><RegNum><nOrgNum>2</nOrgNum></RegNum></Property-MethodID>
      <PropPhaseID><ePropPhase>Liquid mixture 2</ePropPhase></PropPhaseID><ePresentation>Direct value, X</ePresentation>
    </Property>
    <PhaseID><ePhase>Liquid mixture 1</ePhase></PhaseID><PhaseID><ePhase>Liquid mixture 2</ePhase></PhaseID>
    <Constraint><nConstraintNumber>1</nConstraintNumber><ConstraintID><ConstraintType><ePressure>Pressure, kPa</ePressure></ConstraintType></ConstraintID><nConstraintValue>100</nConstraintValue></Constraint>
    <Variable><nVarNumber>1</nVarNumber><VariableID><VariableType><eTemperature>Temperature, K</eTemperature></VariableType></VariableID></Variable>
    <NumValues><VariableValue><nVarNumber>1</nVarNumber><nVarValue>290</nVarValue></VariableValue>
      <PropertyValue><nPropNumber>1</nPropNumber><nPropValue>0.125</nPropValue></PropertyValue></NumValues>
  </PureOrMixtureData>
  <PureOrMixtureData>
    <Component><RegNum><nOrgNum>1</nOrgNum></RegNum></Component><Component><RegNum><nOrgNum>2</nOrgNum></RegNum></Component>
    <Property><nPropNumber>1</nPropNumber>
      <Property-MethodID><PropertyGroup><ExcessPartialApparentEnergyProp><ePropName>Excess molar enthalpy (molar enthalpy of mixing), kJ/mol</ePropName></ExcessPartialApparentEnergyProp></PropertyGroup></Property-MethodID>
      <PropPhaseID><ePropPhase>Liquid</ePropPhase></PropPhaseID><ePresentation>Direct value, X</ePresentation>
    </Property>
    <PhaseID><ePhase>Liquid</ePhase></PhaseID>
    <Constraint><nConstraintNumber>1</nConstraintNumber><ConstraintID><ConstraintType><ePressure>Pressure, kPa</ePressure></ConstraintType></ConstraintID><nConstraintValue>100</nConstraintValue></Constraint>
    <Constraint><nConstraintNumber>2</nConstraintNumber><ConstraintID><ConstraintType><eTemperature>Temperature, K</eTemperature></ConstraintType></ConstraintID><nConstraintValue>310</nConstraintValue></Constraint>
    <Variable><nVarNumber>1</nVarNumber><VariableID><VariableType><eComponentComposition>Mole fraction</eComponentComposition></VariableType><RegNum><nOrgNum>1</nOrgNum></RegNum></VariableID><VarPhaseID><eVarPhase>Liquid</eVarPhase></VarPhaseID></Variable>
    <NumValues><VariableValue><nVarNumber>1</nVarNumber><nVarValue>0.1</nVarValue></VariableValue>
      <PropertyValue><nPropNumber>1</nPropNumber><nPropValue>0.5</nPropValue></PropertyValue></NumValues>
  </PureOrMixtureData>
</DataReport>
