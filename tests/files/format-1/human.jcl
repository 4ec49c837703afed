/* Saved by Pantin. Saving again replaces this file. */
environment {
pantin_version = 1;

study {
    tolerance = 1cm;
    angle_tolerance = 10deg;
    tiptoe = 1;
    thorough = 0;
    wanted_percent = 90;
    sample_size = 4;
    sample_seed = 9;
}

figure ann {
    attribute wood {
        ambient = (0.2175, 0.1775, 0.125);
        diffuse = (0.87, 0.71, 0.5);
        specular = (0.25, 0.25, 0.25);
        glossiness = 30;
    }
    attribute joint_wood {
        ambient = (0.165, 0.1175, 0.0725);
        diffuse = (0.66, 0.47, 0.29);
        specular = (0.3, 0.3, 0.3);
        glossiness = 40;
    }
    attribute iris {
        ambient = (0.05, 0.035, 0.0275);
        diffuse = (0.2, 0.14, 0.11);
        specular = (0.4, 0.4, 0.4);
        glossiness = 80;
    }
    attribute eye {
        ambient = (0.2125, 0.2025, 0.19);
        diffuse = (0.85, 0.81, 0.76);
        specular = (0.3, 0.3, 0.3);
        glossiness = 80;
    }
    attribute complexion {
        ambient = (0.205, 0.1625, 0.13);
        diffuse = (0.82, 0.65, 0.52);
        specular = (0.15, 0.15, 0.15);
        glossiness = 16;
    }
    attribute hair {
        ambient = (0.07, 0.05, 0.04);
        diffuse = (0.28, 0.2, 0.16);
        specular = (0.18, 0.18, 0.18);
        glossiness = 14;
    }
    attribute shirt {
        ambient = (0.195, 0.1, 0.085);
        diffuse = (0.78, 0.4, 0.34);
        specular = (0.06, 0.06, 0.06);
        glossiness = 6;
    }
    attribute trousers {
        ambient = (0.09, 0.105, 0.135);
        diffuse = (0.36, 0.42, 0.54);
        specular = (0.08, 0.08, 0.08);
        glossiness = 8;
    }
    attribute shoes {
        ambient = (0.0675, 0.055, 0.0475);
        diffuse = (0.27, 0.22, 0.19);
        specular = (0.25, 0.25, 0.25);
        glossiness = 24;
    }
    segment lower_torso {
        attributes = (wood, joint_wood, iris);
        mass = 7.482748274827482kg;
        centerofmass = (0cm, 6.845628659816782cm, 0.7260000000000001cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 8.537250822330009cm, -3.446523303637233cm);
        site left_hip->location = trans(8.397575538829935cm, 0cm, 0cm);
        site right_hip->location = trans(-8.397575538829935cm, 0cm, 0cm);
        site base->location = trans(0cm, -86.62627593476441cm, 0cm);
        site seat->location = trans(0cm, -8.124835592975401cm, -1.8857142857142857cm);
    }
    segment l5 {
        attributes = (wood, joint_wood, iris);
        mass = 1.229233092800806kg;
        centerofmass = (0cm, 6.04038389356316cm, 4.814797589351519cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 3.4801851881615846cm, 0.9069798167466403cm);
    }
    segment l4 {
        attributes = (wood, joint_wood, iris);
        mass = 1.191983605140173kg;
        centerofmass = (0cm, 5.9876538149546406cm, 3.9078177726048784cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 3.3747250309445604cm, 0.3627919266986561cm);
    }
    segment l3 {
        attributes = (wood, joint_wood, iris);
        mass = 1.1547341174795454kg;
        centerofmass = (0cm, 5.93492373634615cm, 3.5450258459062223cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 3.2692648737275505cm, -0.1813959633493285cm);
    }
    segment l2 {
        attributes = (wood, joint_wood, iris);
        mass = 1.1174846298189125kg;
        centerofmass = (0cm, 5.882193657737631cm, 3.7264218092555508cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 3.1638047165105263cm, -0.5441878900479842cm);
    }
    segment l1 {
        attributes = (wood, joint_wood, iris);
        mass = 1.0802351421582848kg;
        centerofmass = (0cm, 5.829463579129126cm, 4.2706096993035345cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 3.0583445592935163cm, -0.7255838533973118cm);
    }
    segment t12 {
        attributes = (wood, joint_wood, iris);
        mass = 1.0429856544976521kg;
        centerofmass = (0cm, 5.776733500520621cm, 4.996193552700847cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.952884402076492cm, -0.7255838533973122cm);
    }
    segment t11 {
        attributes = (wood, joint_wood, iris);
        mass = 1.0057361668370244kg;
        centerofmass = (0cm, 5.724003421912101cm, 5.721777406098159cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.847424244859482cm, -0.6348858717226484cm);
    }
    segment t10 {
        attributes = (wood, joint_wood, iris);
        mass = 0.9684866791763914kg;
        centerofmass = (0cm, 5.6712733433035964cm, 6.356663277820807cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.741964087642458cm, -0.4534899083733199cm);
    }
    segment t9 {
        attributes = (wood, joint_wood, iris);
        mass = 0.9425753611537001kg;
        centerofmass = (0cm, 2.093717902111294cm, 5.342230858763883cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.636503930425448cm, -0.362791926698657cm);
    }
    segment t8 {
        attributes = (wood, joint_wood, iris);
        mass = 0.9048723467075449kg;
        centerofmass = (0cm, 2.0409878235027747cm, 5.70502278546254cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.5310437732084097cm, -0.18139596334932762cm);
    }
    segment t7 {
        attributes = (wood, joint_wood, iris);
        mass = 0.8671693322614047kg;
        centerofmass = (0cm, 1.9882577448942698cm, 5.8864187488118676cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.425583615991414cm, 0cm);
    }
    segment t6 {
        attributes = (wood, joint_wood, iris);
        mass = 0.8294663178152495kg;
        centerofmass = (0cm, 1.9355276662857506cm, 5.8864187488118676cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.3201234587743755cm, 0.18139596334932762cm);
    }
    segment t5 {
        attributes = (wood, joint_wood, iris);
        mass = 0.7917633033691094kg;
        centerofmass = (0cm, 1.8827975876772598cm, 5.70502278546254cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.21466330155738cm, 0.362791926698657cm);
    }
    segment t4 {
        attributes = (wood, joint_wood, iris);
        mass = 0.754060288922954kg;
        centerofmass = (0cm, 1.8300675090687264cm, 5.342230858763883cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.1092031443403414cm, 0.4534899083733199cm);
    }
    segment t3 {
        attributes = (wood, joint_wood, iris);
        mass = 0.7163572744768089kg;
        centerofmass = (0cm, 1.7773374304602214cm, 4.888740950390563cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 2.0037429871233314cm, 0.5441878900479837cm);
    }
    segment t2 {
        attributes = (wood, joint_wood, iris);
        mass = 0.6786542600306638kg;
        centerofmass = (0cm, 1.7246073518517164cm, 4.344553060342579cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 1.8982828299063215cm, 0.6348858717226484cm);
    }
    segment t1 {
        attributes = (wood, joint_wood, iris);
        mass = 0.6409512455845187kg;
        centerofmass = (0cm, 1.6718772732432114cm, 3.7096671886199313cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 0.8964113363446415cm, 0.3627919266986561cm);
    }
    segment upper_torso {
        attributes = (wood, joint_wood, iris);
        mass = 1.0725286811936574kg;
        centerofmass = (0cm, -5.6402743465463345cm, 3.8183038333498467cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 0.89641133634467cm, 0.36279192669865656cm);
        site left_clavicle->location = trans(1.5085714285714287cm, -6.011956586302233cm, 5.803666160780091cm);
        site right_clavicle->location = trans(-1.5085714285714287cm, -6.011956586302233cm, 5.803666160780091cm);
    }
    segment neck {
        attributes = (wood, joint_wood, iris);
        mass = 0.7215121512151215kg;
        centerofmass = (0cm, 5.642105354677881cm, 1.8765874570502359cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, 10.881154260488728cm, 3.36658851979572cm);
    }
    segment bottom_head {
        attributes = (wood, joint_wood, iris);
        mass = 3.274863486348634kg;
        centerofmass = (0cm, 4.427271374047763cm, 0.24986462572380447cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site left_eyeball->location = trans(3.06166963490168cm, 3.100692948481452cm, 7.944589876412959cm);
        site right_eyeball->location = trans(-3.06166963490168cm, 3.100692948481452cm, 7.944589876412959cm);
        site top->location = trans(0cm, 14.085810498714267cm, 0.18857142857142856cm);
        site sight->location = xyz(0deg, 180deg, 0deg) * trans(0cm, 3.100692948481452cm, 7.944589876412959cm);
    }
    segment left_eyeball {
        attributes = (wood, joint_wood, iris);
        mass = 0.006012601260126012kg;
        centerofmass = (0cm, 0.2015282244335026cm, 0.19329319715237503cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site sight->location = xyz(0deg, 180deg, 0deg) * trans(0cm, 0cm, 0cm);
    }
    segment left_clavicle {
        attributes = (wood, joint_wood, iris);
        mass = 0.5362643405968287kg;
        centerofmass = (7.097541931391806cm, 0.37168223975589854cm, -1.9853623274302443cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(14.195083862783614cm, -0.8075673942853427cm, -3.7714285714285714cm);
    }
    segment left_upper_arm {
        attributes = (wood, joint_wood, iris);
        mass = 1.5301530153015297kg;
        centerofmass = (-1.7763568394002505e-15cm, -15.028199562075116cm, 0cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -26.1178303129564cm, 0cm);
    }
    segment left_lower_arm {
        attributes = (wood, joint_wood, iris);
        mass = 0.8280828082808278kg;
        centerofmass = (1.7763568394002505e-15cm, -10.881895587177837cm, 0cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -23.869040550949435cm, 0cm);
    }
    segment left_palm {
        attributes = (wood, joint_wood, iris);
        mass = 0.2419441944194419kg;
        centerofmass = (0.09612058307783045cm, -4.696473508757961cm, 0.5410815973249671cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site thumb0->location = trans(-0.5443252590484242cm, -1.995859283177552cm, 1.5497492341567272cm);
        site finger00->location = trans(0cm, -8.630366883908593cm, 2.712061159774272cm);
        site finger10->location = trans(0cm, -8.717542306978373cm, 0.8523620787861999cm);
        site finger20->location = trans(0cm, -8.412428326234135cm, -0.9685932713479546cm);
        site finger30->location = trans(0cm, -7.845788076280542cm, -2.712061159774272cm);
        site palmcenter->location = trans(-1.2338039205097608cm, -5.666402499535948cm, 0cm);
        site distal->location = trans(0cm, -8.717542306978373cm, 0.8523620787861999cm);
    }
    segment left_thumb0 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (-0.47542093892301374cm, -1.90535910132823cm, 1.290643117476462cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(-1.1430830440016884cm, -3.135313492118925cm, 2.35148511908919cm);
    }
    segment left_thumb1 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (-0.32300986638945695cm, -1.48731730237904cm, 0.97711176826457cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(-0.838260898934573cm, -2.299229894220531cm, 1.7244224206654062cm);
    }
    segment left_thumb2 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (-0.27220617554493565cm, -1.347970036062648cm, 0.8726013185272725cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(-0.7366535172455322cm, -2.020535361587747cm, 1.5154015211908103cm);
    }
    segment left_finger00 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (0.09612058307783045cm, -2.310696641046036cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -3.9459885715545227cm, 0cm);
    }
    segment left_finger01 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (0.09612058307783045cm, -1.5601009888481627cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.4447972671587763cm, 0cm);
    }
    segment left_finger02 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (0.09612058307783045cm, -1.4314274484713962cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.187450186405229cm, 0cm);
    }
    segment left_finger10 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (0.09612058307783045cm, -2.505827944035005cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -4.336251177532446cm, 0cm);
    }
    segment left_finger11 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (0.09612058307783045cm, -1.6809975570043605cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.686590403471186cm, 0cm);
    }
    segment left_finger12 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (0.09612058307783045cm, -1.5395980620848349cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.4037914136321206cm, 0cm);
    }
    segment left_finger20 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (0.09612058307783045cm, -2.4082622925405133cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -4.141119874543477cm, 0cm);
    }
    segment left_finger21 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (0.09612058307783045cm, -1.6205492729262687cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.5656938353149883cm, 0cm);
    }
    segment left_finger22 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (0.09612058307783045cm, -1.4855127552781084cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.2956208000186678cm, 0cm);
    }
    segment left_finger30 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (0.09612058307783045cm, -2.007159058618768cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -3.3389134066999873cm, 0cm);
    }
    segment left_finger31 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (0.09612058307783045cm, -1.3720396606051821cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.068674610672801cm, 0cm);
    }
    segment left_finger32 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (0.09612058307783045cm, -1.263162049517149cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -1.8509193884967345cm, 0cm);
    }
    segment left_upper_leg {
        attributes = (wood, joint_wood, iris);
        mass = 8.868886888688866kg;
        centerofmass = (0cm, -14.276244381663531cm, -1.0956744674619667cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -39.52448610648819cm, -3.033428758200351cm);
    }
    segment left_lower_leg {
        attributes = (wood, joint_wood, iris);
        mass = 2.8862886288628853kg;
        centerofmass = (0cm, -18.034131002194048cm, -1.3840850824427982cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -40.83815897235971cm, -3.134250639589669cm);
    }
    segment left_foot {
        attributes = (wood, joint_wood, iris);
        mass = 0.6734473447344733kg;
        centerofmass = (0cm, -3.488011947244713cm, 2.1956938656132463cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site toes->location = trans(0cm, -4.585622291005389cm, 12.044116377601505cm);
        site heel->location = trans(0cm, -6.312572522386596cm, -4.934143518232017cm);
        site distal->location = trans(0cm, -6.312572522386596cm, 12.044116377601505cm);
    }
    segment left_toes {
        attributes = (wood, joint_wood, iris);
        mass = 0.10063006300630062kg;
        centerofmass = (0cm, -0.2659053210748279cm, 1.99352193176858cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -1.7269502313812057cm, 5.225385936210552cm);
    }
    segment right_eyeball {
        attributes = (wood, joint_wood, iris);
        mass = 0.006012601260126012kg;
        centerofmass = (0cm, 0.2015282244335026cm, 0.19329319715237503cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site sight->location = xyz(0deg, 180deg, 0deg) * trans(0cm, 0cm, 0cm);
    }
    segment right_clavicle {
        attributes = (wood, joint_wood, iris);
        mass = 0.5362643405968287kg;
        centerofmass = (-7.097541931391806cm, 0.37168223975589854cm, -1.9853623274302443cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(-14.195083862783614cm, -0.8075673942853427cm, -3.7714285714285714cm);
    }
    segment right_upper_arm {
        attributes = (wood, joint_wood, iris);
        mass = 1.5301530153015297kg;
        centerofmass = (1.7763568394002505e-15cm, -15.028199562075116cm, 0cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -26.1178303129564cm, 0cm);
    }
    segment right_lower_arm {
        attributes = (wood, joint_wood, iris);
        mass = 0.8280828082808278kg;
        centerofmass = (-1.7763568394002505e-15cm, -10.881895587177837cm, 0cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -23.869040550949435cm, 0cm);
    }
    segment right_palm {
        attributes = (wood, joint_wood, iris);
        mass = 0.2419441944194419kg;
        centerofmass = (-0.09612058307783045cm, -4.696473508757961cm, 0.5410815973249671cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site thumb0->location = trans(0.5443252590484242cm, -1.995859283177552cm, 1.5497492341567272cm);
        site finger00->location = trans(0cm, -8.630366883908593cm, 2.712061159774272cm);
        site finger10->location = trans(0cm, -8.717542306978373cm, 0.8523620787861999cm);
        site finger20->location = trans(0cm, -8.412428326234135cm, -0.9685932713479546cm);
        site finger30->location = trans(0cm, -7.845788076280542cm, -2.712061159774272cm);
        site palmcenter->location = trans(1.2338039205097608cm, -5.666402499535948cm, 0cm);
        site distal->location = trans(0cm, -8.717542306978373cm, 0.8523620787861999cm);
    }
    segment right_thumb0 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (0.47542093892301374cm, -1.90535910132823cm, 1.290643117476462cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(1.1430830440016884cm, -3.135313492118925cm, 2.35148511908919cm);
    }
    segment right_thumb1 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (0.32300986638945695cm, -1.48731730237904cm, 0.97711176826457cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0.838260898934573cm, -2.299229894220531cm, 1.7244224206654062cm);
    }
    segment right_thumb2 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (0.27220617554493565cm, -1.347970036062648cm, 0.8726013185272725cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0.7366535172455322cm, -2.020535361587747cm, 1.5154015211908103cm);
    }
    segment right_finger00 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (-0.09612058307783045cm, -2.310696641046036cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -3.9459885715545227cm, 0cm);
    }
    segment right_finger01 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (-0.09612058307783045cm, -1.5601009888481627cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.4447972671587763cm, 0cm);
    }
    segment right_finger02 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (-0.09612058307783045cm, -1.4314274484713962cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.187450186405229cm, 0cm);
    }
    segment right_finger10 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (-0.09612058307783045cm, -2.505827944035005cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -4.336251177532446cm, 0cm);
    }
    segment right_finger11 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (-0.09612058307783045cm, -1.6809975570043605cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.686590403471186cm, 0cm);
    }
    segment right_finger12 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (-0.09612058307783045cm, -1.5395980620848349cm, 0.11490055793186715cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.4037914136321206cm, 0cm);
    }
    segment right_finger20 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (-0.09612058307783045cm, -2.4082622925405133cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -4.141119874543477cm, 0cm);
    }
    segment right_finger21 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (-0.09612058307783045cm, -1.6205492729262687cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.5656938353149883cm, 0cm);
    }
    segment right_finger22 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (-0.09612058307783045cm, -1.4855127552781084cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.2956208000186678cm, 0cm);
    }
    segment right_finger30 {
        attributes = (wood, joint_wood, iris);
        mass = 0.01008100810081008kg;
        centerofmass = (-0.09612058307783045cm, -2.007159058618768cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -3.3389134066999873cm, 0cm);
    }
    segment right_finger31 {
        attributes = (wood, joint_wood, iris);
        mass = 0.005376537653765376kg;
        centerofmass = (-0.09612058307783045cm, -1.3720396606051821cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -2.068674610672801cm, 0cm);
    }
    segment right_finger32 {
        attributes = (wood, joint_wood, iris);
        mass = 0.0033603360336033603kg;
        centerofmass = (-0.09612058307783045cm, -1.263162049517149cm, 0.11490055793186738cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -1.8509193884967345cm, 0cm);
    }
    segment right_upper_leg {
        attributes = (wood, joint_wood, iris);
        mass = 8.868886888688866kg;
        centerofmass = (0cm, -14.276244381663531cm, -1.0956744674619667cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -39.52448610648819cm, -3.033428758200351cm);
    }
    segment right_lower_leg {
        attributes = (wood, joint_wood, iris);
        mass = 2.8862886288628853kg;
        centerofmass = (0cm, -18.034131002194048cm, -1.3840850824427982cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -40.83815897235971cm, -3.134250639589669cm);
    }
    segment right_foot {
        attributes = (wood, joint_wood, iris);
        mass = 0.6734473447344733kg;
        centerofmass = (0cm, -3.488011947244713cm, 2.1956938656132463cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site toes->location = trans(0cm, -4.585622291005389cm, 12.044116377601505cm);
        site heel->location = trans(0cm, -6.312572522386596cm, -4.934143518232017cm);
        site distal->location = trans(0cm, -6.312572522386596cm, 12.044116377601505cm);
    }
    segment right_toes {
        attributes = (wood, joint_wood, iris);
        mass = 0.10063006300630062kg;
        centerofmass = (0cm, -0.2659053210748279cm, 1.99352193176858cm);
        site proximal->location = trans(0cm, 0cm, 0cm);
        site distal->location = trans(0cm, -1.7269502313812057cm, 5.225385936210552cm);
    }
    joint waist {
        connect lower_torso.distal to l5.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.1deg, -1.7deg, -2.9deg);
        ulimit = (1.1deg, 1.7deg, 9.3deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.0076034448069964245deg, 0.007350312221655917deg, -0.110741495190505deg);
    }
    joint spinel5l4 {
        connect l5.distal to l4.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.2deg, -2.7deg, -2.7deg);
        ulimit = (1.2deg, 2.7deg, 8.7deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.008294667062177916deg, 0.011674025293218222deg, -0.10310415069460811deg);
    }
    joint spinel4l3 {
        connect l4.distal to l3.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.1deg, -3.3deg, -2.6deg);
        ulimit = (1.1deg, 3.3deg, 8.1deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.0076034448069964245deg, 0.014268253136155602deg, -0.09928547844665966deg);
    }
    joint spinel3l2 {
        connect l3.distal to l2.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.2deg, -3.1deg, -2.3deg);
        ulimit = (1.2deg, 3.1deg, 7.6deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.008294667062177916deg, 0.013403510521843144deg, -0.08782946170281432deg);
    }
    joint spinel2l1 {
        connect l2.distal to l1.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.1deg, -2.7deg, -2.1deg);
        ulimit = (1.1deg, 2.7deg, 6.6deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.0076034448069964245deg, 0.011674025293218222deg, -0.08019211720691742deg);
    }
    joint spinel1t12 {
        connect l1.distal to t12.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.1deg, -2.7deg, -2deg);
        ulimit = (1.1deg, 2.7deg, 6.5deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.0076034448069964245deg, 0.011674025293218222deg, -0.07637344495896896deg);
    }
    joint spinet12t11 {
        connect t12.distal to t11.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-1.7deg, -2.6deg, -1.7deg);
        ulimit = (1.7deg, 2.6deg, 5.4deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.01175077833808538deg, 0.011241653986061991deg, -0.06491742821512363deg);
    }
    joint spinet11t10 {
        connect t11.distal to t10.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-2.3deg, -2.4deg, -1.4deg);
        ulimit = (2.3deg, 2.4deg, 4.4deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.01589811186917434deg, 0.01037691137174953deg, -0.053461411471278274deg);
    }
    joint spinet10t9 {
        connect t10.distal to t9.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-2.9deg, -2deg, -1deg);
        ulimit = (2.9deg, 2deg, 3.3deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.020045445400263297deg, 0.008647426143124609deg, -0.03818672247948448deg);
    }
    joint spinet9t8 {
        connect t9.distal to t8.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-3.4deg, -1.7deg, -1deg);
        ulimit = (3.4deg, 1.7deg, 3.2deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.02350155667617076deg, 0.007350312221655917deg, -0.03818672247948448deg);
    }
    joint spinet8t7 {
        connect t8.distal to t7.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-4deg, -1.7deg, -1deg);
        ulimit = (4deg, 1.7deg, 3.3deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.027648890207259722deg, 0.007350312221655917deg, -0.03818672247948448deg);
    }
    joint spinet7t6 {
        connect t7.distal to t6.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-4deg, -1.7deg, -0.9deg);
        ulimit = (4deg, 1.7deg, 2.7deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.027648890207259722deg, 0.007350312221655917deg, -0.03436805023153604deg);
    }
    joint spinet6t5 {
        connect t6.distal to t5.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-4deg, -1.3deg, -0.7deg);
        ulimit = (4deg, 1.3deg, 2.2deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.027648890207259722deg, 0.005620826993030996deg, -0.026730705735639137deg);
    }
    joint spinet5t4 {
        connect t5.distal to t4.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-3.9deg, -1.4deg, -0.7deg);
        ulimit = (3.9deg, 1.4deg, 2.2deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.02695766795207823deg, 0.006053198300187226deg, -0.026730705735639137deg);
    }
    joint spinet4t3 {
        connect t4.distal to t3.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-4deg, -1.3deg, -0.6deg);
        ulimit = (4deg, 1.3deg, 2.1deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.027648890207259722deg, 0.005620826993030996deg, -0.022912033487690688deg);
    }
    joint spinet3t2 {
        connect t3.distal to t2.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-4deg, -1.4deg, -0.7deg);
        ulimit = (4deg, 1.4deg, 2.2deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.027648890207259722deg, 0.006053198300187226deg, -0.026730705735639137deg);
    }
    joint spinet2t1 {
        connect t2.distal to t1.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-4deg, -1.3deg, -0.7deg);
        ulimit = (4deg, 1.3deg, 2.2deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.027648890207259722deg, 0.005620826993030996deg, -0.026730705735639137deg);
    }
    joint solar_plexus {
        connect t1.distal to upper_torso.proximal;
    }
    joint base_of_neck {
        connect upper_torso.distal to neck.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-35deg, -30deg, -35deg);
        ulimit = (35deg, 30deg, 40deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.007448744530892529deg, -0.04878540356751689deg, 0.5882686909337731deg);
    }
    joint atlanto_occipital {
        connect neck.distal to bottom_head.proximal;
        type = R(y) * R(-z) * R(x);
        llimit = (-40deg, -12deg, -30deg);
        ulimit = (40deg, 12deg, 25deg);
        rest = (0deg, 0deg, 0deg);
        displacement = (-0.008512850892448607deg, -0.01951416142700676deg, 0.36766793183360824deg);
    }
    joint left_eyeball {
        connect bottom_head.left_eyeball to left_eyeball.proximal;
        type = R(x) * R(y);
        llimit = (-30deg, -45deg);
        ulimit = (45deg, 45deg);
        rest = (0deg, 0deg);
        displacement = (0deg, 0deg);
    }
    joint left_clavicle_joint {
        connect upper_torso.left_clavicle to left_clavicle.proximal;
        type = R(-y) * R(z);
        llimit = (-15deg, -5deg);
        ulimit = (15deg, 45deg);
        rest = (0deg, 0deg);
        displacement = (0deg, 0deg);
    }
    joint left_shoulder {
        connect left_clavicle.distal to left_upper_arm.proximal;
        type = R(-y) * R(z) * R(-x);
        llimit = (-90deg, -45deg, -60deg);
        ulimit = (70deg, 180deg, 180deg);
        rest = (10deg, 10deg, -1deg);
        displacement = (10.73644486170278deg, 10.151319116927395deg, -2.8976540544027003deg);
    }
    joint left_elbow {
        connect left_upper_arm.distal to left_lower_arm.proximal;
        type = R(-x);
        llimit = (0deg);
        ulimit = (150deg);
        rest = (12deg);
        displacement = (12deg);
    }
    joint left_wrist {
        connect left_lower_arm.distal to left_palm.proximal;
        type = R(-x) * R(-z) * R(-y);
        llimit = (-30deg, -70deg, -80deg);
        ulimit = (20deg, 80deg, 80deg);
        rest = (0deg, 0deg, 8deg);
        displacement = (0deg, 0deg, 8deg);
    }
    joint left_thumb0 {
        connect left_palm.thumb0 to left_thumb0.proximal;
        type = R(-x) * R(-y);
        llimit = (-30deg, -20deg);
        ulimit = (30deg, 70deg);
        rest = (-12deg, 18deg);
        displacement = (-12deg, 18deg);
    }
    joint left_thumb1 {
        connect left_thumb0.distal to left_thumb1.proximal;
        type = R(0.768, -0.5392, -0.34559999999999996);
        llimit = (-10deg);
        ulimit = (55deg);
        rest = (10deg);
        displacement = (10deg);
    }
    joint left_thumb2 {
        connect left_thumb1.distal to left_thumb2.proximal;
        type = R(0.768, -0.5392, -0.34559999999999996);
        llimit = (-15deg);
        ulimit = (80deg);
        rest = (12deg);
        displacement = (12deg);
    }
    joint left_finger00 {
        connect left_palm.finger00 to left_finger00.proximal;
        type = R(-x) * R(-z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 12deg);
        displacement = (0deg, 12deg);
    }
    joint left_finger01 {
        connect left_finger00.distal to left_finger01.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (18deg);
        displacement = (18deg);
    }
    joint left_finger02 {
        connect left_finger01.distal to left_finger02.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (10deg);
        displacement = (10deg);
    }
    joint left_finger10 {
        connect left_palm.finger10 to left_finger10.proximal;
        type = R(-x) * R(-z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 15deg);
        displacement = (0deg, 15deg);
    }
    joint left_finger11 {
        connect left_finger10.distal to left_finger11.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (21deg);
        displacement = (21deg);
    }
    joint left_finger12 {
        connect left_finger11.distal to left_finger12.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (12deg);
        displacement = (12deg);
    }
    joint left_finger20 {
        connect left_palm.finger20 to left_finger20.proximal;
        type = R(x) * R(-z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 18deg);
        displacement = (0deg, 18deg);
    }
    joint left_finger21 {
        connect left_finger20.distal to left_finger21.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (24deg);
        displacement = (24deg);
    }
    joint left_finger22 {
        connect left_finger21.distal to left_finger22.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (14deg);
        displacement = (14deg);
    }
    joint left_finger30 {
        connect left_palm.finger30 to left_finger30.proximal;
        type = R(x) * R(-z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 21deg);
        displacement = (0deg, 21deg);
    }
    joint left_finger31 {
        connect left_finger30.distal to left_finger31.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (27deg);
        displacement = (27deg);
    }
    joint left_finger32 {
        connect left_finger31.distal to left_finger32.proximal;
        type = R(-z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (16deg);
        displacement = (16deg);
    }
    joint left_hip {
        connect lower_torso.left_hip to left_upper_leg.proximal;
        type = R(-y) * R(z) * R(-x);
        llimit = (-45deg, -30deg, -30deg);
        ulimit = (40deg, 45deg, 120deg);
        rest = (0deg, 0deg, 2.032706901044917deg);
        displacement = (-0.10633177181576961deg, 0.09802555814376576deg, 1.0522809901492838deg);
    }
    joint left_knee {
        connect left_upper_leg.distal to left_lower_leg.proximal;
        type = R(x);
        llimit = (0deg);
        ulimit = (135deg);
        rest = (4deg);
        displacement = (4.25354252068458deg);
    }
    joint left_ankle {
        connect left_lower_leg.distal to left_foot.proximal;
        type = R(-y) * R(z) * R(-x);
        llimit = (-20deg, -35deg, -50deg);
        ulimit = (20deg, 15deg, 20deg);
        rest = (0deg, 0deg, 1.967293098955083deg);
        displacement = (-0.07784928721091612deg, -0.08592107304116775deg, 2.0818339188018333deg);
    }
    joint left_toes {
        connect left_foot.toes to left_toes.proximal;
        type = R(x);
        llimit = (-70deg);
        ulimit = (30deg);
        rest = (0deg);
        displacement = (-0.0000458698883320697deg);
    }
    joint right_eyeball {
        connect bottom_head.right_eyeball to right_eyeball.proximal;
        type = R(x) * R(y);
        llimit = (-30deg, -45deg);
        ulimit = (45deg, 45deg);
        rest = (0deg, 0deg);
        displacement = (0deg, 0deg);
    }
    joint right_clavicle_joint {
        connect upper_torso.right_clavicle to right_clavicle.proximal;
        type = R(y) * R(-z);
        llimit = (-15deg, -5deg);
        ulimit = (15deg, 45deg);
        rest = (0deg, 0deg);
        displacement = (2.124506736724747deg, 0.7232756216711352deg);
    }
    joint right_shoulder {
        connect right_clavicle.distal to right_upper_arm.proximal;
        type = R(y) * R(-z) * R(-x);
        llimit = (-90deg, -45deg, -60deg);
        ulimit = (70deg, 180deg, 180deg);
        rest = (10deg, 10deg, -1deg);
        displacement = (6.899465147080448deg, 9.10790827637586deg, 41.74279083199037deg);
    }
    joint right_elbow {
        connect right_upper_arm.distal to right_lower_arm.proximal;
        type = R(-x);
        llimit = (0deg);
        ulimit = (150deg);
        rest = (12deg);
        displacement = (81.07193910523098deg);
    }
    joint right_wrist {
        connect right_lower_arm.distal to right_palm.proximal;
        type = R(-x) * R(z) * R(y);
        llimit = (-30deg, -70deg, -80deg);
        ulimit = (20deg, 80deg, 80deg);
        rest = (0deg, 0deg, 8deg);
        displacement = (1.148623269479529deg, -0.1315945013365192deg, 6.489192489260811deg);
    }
    joint right_thumb0 {
        connect right_palm.thumb0 to right_thumb0.proximal;
        type = R(-x) * R(y);
        llimit = (-30deg, -20deg);
        ulimit = (30deg, 70deg);
        rest = (-12deg, 18deg);
        displacement = (-12deg, 18deg);
    }
    joint right_thumb1 {
        connect right_thumb0.distal to right_thumb1.proximal;
        type = R(0.768, 0.5392, 0.34559999999999996);
        llimit = (-10deg);
        ulimit = (55deg);
        rest = (10deg);
        displacement = (10deg);
    }
    joint right_thumb2 {
        connect right_thumb1.distal to right_thumb2.proximal;
        type = R(0.768, 0.5392, 0.34559999999999996);
        llimit = (-15deg);
        ulimit = (80deg);
        rest = (12deg);
        displacement = (12deg);
    }
    joint right_finger00 {
        connect right_palm.finger00 to right_finger00.proximal;
        type = R(-x) * R(z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 12deg);
        displacement = (0deg, 12deg);
    }
    joint right_finger01 {
        connect right_finger00.distal to right_finger01.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (18deg);
        displacement = (18deg);
    }
    joint right_finger02 {
        connect right_finger01.distal to right_finger02.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (10deg);
        displacement = (10deg);
    }
    joint right_finger10 {
        connect right_palm.finger10 to right_finger10.proximal;
        type = R(-x) * R(z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 15deg);
        displacement = (0deg, 15deg);
    }
    joint right_finger11 {
        connect right_finger10.distal to right_finger11.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (21deg);
        displacement = (21deg);
    }
    joint right_finger12 {
        connect right_finger11.distal to right_finger12.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (12deg);
        displacement = (12deg);
    }
    joint right_finger20 {
        connect right_palm.finger20 to right_finger20.proximal;
        type = R(x) * R(z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 18deg);
        displacement = (0deg, 18deg);
    }
    joint right_finger21 {
        connect right_finger20.distal to right_finger21.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (24deg);
        displacement = (24deg);
    }
    joint right_finger22 {
        connect right_finger21.distal to right_finger22.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (14deg);
        displacement = (14deg);
    }
    joint right_finger30 {
        connect right_palm.finger30 to right_finger30.proximal;
        type = R(x) * R(z);
        llimit = (-15deg, -30deg);
        ulimit = (20deg, 90deg);
        rest = (0deg, 21deg);
        displacement = (0deg, 21deg);
    }
    joint right_finger31 {
        connect right_finger30.distal to right_finger31.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (100deg);
        rest = (27deg);
        displacement = (27deg);
    }
    joint right_finger32 {
        connect right_finger31.distal to right_finger32.proximal;
        type = R(z);
        llimit = (0deg);
        ulimit = (80deg);
        rest = (16deg);
        displacement = (16deg);
    }
    joint right_hip {
        connect lower_torso.right_hip to right_upper_leg.proximal;
        type = R(y) * R(-z) * R(-x);
        llimit = (-45deg, -30deg, -30deg);
        ulimit = (40deg, 45deg, 120deg);
        rest = (0deg, 0deg, 2.032706901044917deg);
        displacement = (0.10621832761978732deg, -0.09815193047010963deg, 1.1269108147373093deg);
    }
    joint right_knee {
        connect right_upper_leg.distal to right_lower_leg.proximal;
        type = R(x);
        llimit = (0deg);
        ulimit = (135deg);
        rest = (4deg);
        displacement = (4.323306360617131deg);
    }
    joint right_ankle {
        connect right_lower_leg.distal to right_foot.proximal;
        type = R(y) * R(-z) * R(-x);
        llimit = (-20deg, -35deg, -50deg);
        ulimit = (20deg, 15deg, 20deg);
        rest = (0deg, 0deg, 1.967293098955083deg);
        displacement = (0.07783549779249267deg, 0.08590842519079091deg, 2.077004881120982deg);
    }
    joint right_toes {
        connect right_foot.toes to right_toes.proximal;
        type = R(x);
        llimit = (-70deg);
        ulimit = (30deg);
        rest = (0deg);
        displacement = (-0.000009056630650605588deg);
    }
    body {
        sex = "female";
        stature = 165cm;
        mass = 60kg;
    }
    ergonomics {
        coupling = "fair";
    }
    lift stacking {
        origin_frame = 0;
        destination_frame = 3;
    }
    constraint left_foot {
        type = reach;
        end = left_toes.distal;
        goal = trans(8.397575538829935cm, 8.659739592076221e-15cm, 11.105579095372338cm);
        displacement = trans(0cm, 0cm, 0cm);
        position = point;
        orientation = frame;
        position_weight = 0.5;
        start = none;
        weight = 1;
        priority = 0;
        on = 1;
    }
    constraint right_foot {
        type = reach;
        end = right_toes.distal;
        goal = trans(-8.397575538829935cm, 8.659739592076221e-15cm, 11.105579095372338cm);
        displacement = trans(0cm, 0cm, 0cm);
        position = point;
        orientation = frame;
        position_weight = 0.5;
        start = none;
        weight = 1;
        priority = 0;
        on = 1;
    }
    constraint right_hand {
        type = reach;
        end = right_palm.palmcenter;
        goal = trans(-15cm, 130cm, 40cm);
        displacement = trans(0cm, 0cm, 0cm);
        position = point;
        orientation = none;
        position_weight = 0.5;
        start = none;
        weight = 1;
        priority = 0;
        on = 1;
    }
    root = lower_torso.base;
    location = xyz(-1.11922183019deg, -0.18762697853deg, -0.011672101331deg) * trans(-0.14638795592663073cm, 0.012307274971973925cm, 1.649647689941888cm);
}

figure shelf {
    segment shelf {
        psurf = embedded(shelf);
        site base->location = trans(0cm, -1cm, 0cm);
        site center->location = trans(0cm, 0cm, 0cm);
        site top {
            location = trans(0cm, 1cm, 0cm);
            ergonomics {
                must_be_seen = "on";
            }
        }
    }
    ergonomics {
        clearance = 2cm;
    }
    root = shelf.base;
    location = trans(0cm, 120cm, 50cm);
}

embedded shelf->psurf = '''
{pantin.version 1}
-50 -1 -20
50 -1 -20
-50 1 -20
50 1 -20
-50 -1 20
50 -1 20
-50 1 20
50 1 20
;;
1 5 7 3 {pantin.uvs 0 0 1 0 1 1 0 1};
6 2 4 8 {pantin.uvs 0 0 1 0 1 1 0 1};
1 2 6 5 {pantin.uvs 0 0 1 0 1 1 0 1};
7 8 4 3 {pantin.uvs 0 0 1 0 1 1 0 1};
2 1 3 4 {pantin.uvs 0 0 1 0 1 1 0 1};
5 6 8 7 {pantin.uvs 0 0 1 0 1 1 0 1};
;;
''';
}
create_hand_motion(ann, "left", 0, 4, (20cm, 125cm, 35cm));
show_reba(on);
