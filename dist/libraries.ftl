<#-- One line for each library, with tabs between the fields, for ThirdPartyFiles to read. -->
<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${[library.groupId, library.artifactId, library.version, (library.name!library.artifactId)?replace("\\s+", " ", "r"), library.url!"", entry.getValue()?join(",")]?join("\t")}
</#list>
