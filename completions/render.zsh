#compdef render

local inputs='*:scene:_files -g "*.(ini|frag|fs|glsl|obj|gltf|glb|ply|stl|fbx|dae|3ds|3mf)(-.)"'
(( ${words[(I)--compare]} )) && inputs='*:picture:_files -g "*.(png|jpg|jpeg)(-.)"'
(( ${words[(I)--merge]} )) && inputs='*:results:_files -g "*.json(-.)"'

_arguments -s -S \
  '(-o --output)'{-o+,--output=}'[where to write]:output:_files' \
  '(-s --size)'{-s+,--size=}'[override the size]:WxH:' \
  '*'{-D+,--define=}'[override or add a key]:kind.key=value:' \
  '--frame=[only that frame]:frame:' \
  '--view=[what to show]:view:(color uv depth objects warp lux pixel_size overlap)' \
  '--watch[run again whenever a file is saved]' \
  '--check[read and validate only]' \
  '--golden=[compare with the goldens in this folder]:folder:_files -/' \
  '--update[write the missing and the failing goldens]' \
  '--report=[write an HTML report]:folder:_files -/' \
  '--junit=[write JUnit XML]:file:_files' \
  '--json=[write JSON]:file:_files' \
  '--only=[only the scenes whose name matches]:glob:' \
  '--shard=[only one part of the scenes]:K/N:' \
  '--timeout=[fail a scene that takes longer]:seconds:' \
  '--compare[compare two pictures or two folders]' \
  '--merge[join the JSON files of shards]' \
  '--feed=[draw what to send that projector]:projector:' \
  '--plan=[write a projection plan]:folder:_files -/' \
  '(- *)--devices[list the EGL devices]' \
  '--device=[draw on that device]:device:(software)' \
  '(-q --quiet -v --verbose)'{-q,--quiet}'[print only failures, errors and the total]' \
  '(-q --quiet -v --verbose)'{-v,--verbose}'[also print the driver and throws]' \
  '(- *)'{-h,--help}'[list the options]' \
  '(- *)--version[print the version]' \
  $inputs
