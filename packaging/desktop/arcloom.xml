<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-conllu">
    <comment>CoNLL-U treebank</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.conllu"/>
  </mime-type>
  <mime-type type="text/x-conll">
    <comment>CoNLL treebank</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.conll"/>
    <glob pattern="*.conllx"/>
    <glob pattern="*.conll08"/>
    <glob pattern="*.conll09"/>
  </mime-type>
  <mime-type type="text/x-penn-treebank">
    <comment>Penn-style treebank</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.mrg"/>
    <glob pattern="*.ptb"/>
  </mime-type>
</mime-info>
