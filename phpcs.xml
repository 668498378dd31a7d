<?xml version="1.0"?>
<ruleset name="Farm Elements">
  <description>Drupal's layout, as far as the sniffs that come with PHP_CodeSniffer hold it.</description>
  <arg name="extensions" value="php,module,install,inc" />
  <arg value="s" />

  <rule ref="PSR12">
    <!-- Drupal keeps an opening brace on its line, starts a line with else, and puts a blank line inside a class. -->
    <exclude name="PSR2.Classes.ClassDeclaration.OpenBraceNewLine" />
    <exclude name="PSR2.Classes.ClassDeclaration.CloseBraceAfterBody" />
    <exclude name="PSR12.Classes.OpeningBraceSpace" />
    <exclude name="Squiz.Functions.MultiLineFunctionDeclaration.BraceOnSameLine" />
    <exclude name="Squiz.ControlStructures.ControlSignature.SpaceAfterCloseBrace" />
    <!-- It writes TRUE, FALSE and NULL, and never breaks a text that is to be translated. -->
    <exclude name="Generic.PHP.LowerCaseConstant" />
    <exclude name="Generic.Files.LineLength" />
  </rule>
  <rule ref="Generic.WhiteSpace.ScopeIndent">
    <properties><property name="indent" value="2" /></properties>
  </rule>
  <rule ref="PSR2.Methods.FunctionCallSignature">
    <properties><property name="indent" value="2" /></properties>
  </rule>
  <rule ref="Squiz.Functions.MultiLineFunctionDeclaration">
    <properties><property name="indent" value="2" /></properties>
  </rule>
  <rule ref="Generic.Classes.OpeningBraceSameLine" />
  <rule ref="Generic.Functions.OpeningFunctionBraceKernighanRitchie" />
  <rule ref="Generic.PHP.UpperCaseConstant" />
  <rule ref="Generic.Arrays.DisallowLongArraySyntax" />

  <rule ref="Generic.PHP.RequireStrictTypes" />
  <rule ref="Generic.PHP.DeprecatedFunctions" />
  <rule ref="Generic.PHP.NoSilencedErrors" />
  <rule ref="Generic.CodeAnalysis.EmptyStatement" />
  <rule ref="Squiz.PHP.Eval" />
  <rule ref="Squiz.PHP.NonExecutableCode" />
</ruleset>
